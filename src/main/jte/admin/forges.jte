@import dev.loopdesk.forge.access.GitHubAppSetup
@import dev.loopdesk.forge.access.Installation
@import dev.loopdesk.forge.access.OAuthApps
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param GitHubAppSetup.View app = null
@param List<OAuthApps.View> oauthApps
@param String callbackUrl
@template.layout.admin(title = "Forges", form = form, content = @`
  <p class="muted">A project can connect with a plain token. These are for teams that would rather not use one.</p>
  <section class="card stack">
    <h2>GitHub App</h2>
    @if(app == null)
      <form class="stack" method="post" action="/admin/forges/github-app">
        @template.form.csrf()
        <p>An App writes as itself, belongs to no one person, and needs no webhook for each repository.</p>
        <div class="row">
          @template.form.input(
            form = form, name = "app.organization", label = "Organization", hint = "Empty for your own account.")
          @template.form.input(
            form = form,
            name = "app.base_url",
            label = "Server",
            hint = "Empty for github.com, or https://HOST/api/v3.")
        </div>
        @template.form.checkbox(
          form = form,
          name = "app.signs_in",
          label = "People will also sign in with it",
          hint = "It then asks to read their addresses and teams. Add it under Signing in afterwards.")
        <div class="actions"><button class="primary">Make a GitHub App</button></div>
      </form>
    @else
      <p>
        App ${app.appId()} on ${app.baseUrl()}${app.fromVariables() ? ", from the operator's variables" : ""}. Its
        webhook belongs at <span class="mono">${app.webhookUrl()}</span>.
      </p>
      @if(app.installations().isEmpty())
        <p class="notice">It is not installed anywhere yet.</p>
      @endif
      @for(var installation : app.installations())
        !{var allowed = installation.standing() == Installation.Standing.ALLOWED;}
        <form class="heading" method="post" action="/admin/forges/github-app/installations/${installation.id()}">
          @template.form.csrf()
          <p>
            <strong>${installation.account()}</strong>
            <span class="badge ${allowed ? "good" : "warn"}">${installation.standing().label()}</span>
            @if(installation.suspended())
              <span class="badge bad">Suspended</span>
            @endif
          </p>
          <button name="allowed" value="${String.valueOf(!allowed)}">
            ${allowed ? "Block" : "Allow"}<span class="unseen"> ${installation.account()}</span>
          </button>
        </form>
      @endfor
      <form class="actions" method="post" action="/admin/forges/github-app/installed">
        @template.form.csrf()
        @if(app.installUrl() != null)
          <a class="button primary" href="${app.installUrl()}">Install on GitHub</a>
        @endif
        <button>Refresh the list</button>
        @if(!app.fromVariables())
          <button formaction="/admin/forges/github-app/rotate">Rotate secret</button>
          <button class="danger end" formaction="/admin/forges/github-app/forget"
              data-confirm="Forget the App? Projects that use it stop syncing.">
            Forget
          </button>
        @endif
      </form>
    @endif
  </section>
  <section class="card stack">
    <h2>OAuth applications</h2>
    @for(var known : oauthApps)
      <form class="heading" method="post" action="/admin/forges/oauth-apps/${known.id()}/remove">
        @template.form.csrf()
        <p>
          <strong>${known.kind().label()}</strong> ${known.baseUrl()}
          <span class="hint">Client ${known.clientId()}</span>
        </p>
        <button class="danger" data-confirm="Remove it? Projects connected through it stop when their access expires.">
          Remove
        </button>
      </form>
    @endfor
    <form class="stack" method="post" action="/admin/forges/oauth-apps">
      @template.form.csrf()
      <p>Register an application on the forge with this callback URL, then enter what it gives you.</p>
      @template.part.copyable(id = "callback-url", label = "Callback URL", value = callbackUrl)
      @template.admin.part.server(form = form, prefix = "")
      <div class="row">
        @template.form.input(form = form, name = "client_id", label = "Client ID", required = true)
        @template.form.input(
          form = form,
          name = "client_secret",
          label = "Client secret",
          type = "password",
          autocomplete = "new-password",
          required = true)
      </div>
      <div class="actions"><button>Add application</button></div>
    </form>
  </section>
`)
