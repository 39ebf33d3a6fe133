@import dev.loopdesk.catalog.ProjectView
@import dev.loopdesk.forge.access.OAuthApps
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param ProjectView project
@param Boolean hasApp
@param List<OAuthApps.View> oauthApps
!{var path = "/admin/projects/" + project.id();}
@template.layout.admin(
  title = "Pick a repository for " + project.name(),
  form = form,
  action = @`
    <a href="${path}">Project</a>
  `,
  content = @`
    <section class="card stack">
      <h2>Through an app</h2>
      @if(!hasApp && oauthApps.isEmpty())
        <p class="muted">
          There is none yet. <a href="/admin/forges">Set up a GitHub App or an OAuth application</a>, or use a token
          below.
        </p>
      @endif
      @if(hasApp)
        <div class="actions"><a class="button" href="${path}/repositories">Use the GitHub App</a></div>
      @endif
      @for(var app : oauthApps)
        <form method="post" action="${path}/connect/oauth/${app.id()}">
          @template.form.csrf()
          <button>Authorize on ${app.kind().label()}</button>
          <span class="muted">${app.baseUrl()}</span>
        </form>
      @endfor
    </section>
    <form class="card stack" method="post" action="${path}/connect">
      <h2>With a token</h2>
      @template.form.csrf()
      @template.admin.part.server(form = form, prefix = "forge.")
      @template.form.input(
        form = form,
        name = "forge.token",
        label = "Token",
        type = "password",
        autocomplete = "new-password",
        required = true)
      <div class="actions"><button class="primary">List its repositories</button></div>
    </form>
  `)
