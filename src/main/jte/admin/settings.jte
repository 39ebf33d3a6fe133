@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@param Form form
@template.layout.admin(title = "Settings", form = form, content = @`
  <form class="card stack" method="post" action="/admin/settings">
    @template.form.csrf()
    @template.form.input(form = form, name = "site_name", label = "Site name", hint = "At the top of every page.")
    @template.form.input(
      form = form,
      name = "reopen_window",
      label = "Reopen window (days)",
      hint = "How long a customer's reply reopens a resolved ticket before it closes. 0 closes it at once. "
          + "A change applies to tickets resolved afterwards.",
      required = true)
    @template.form.input(
      form = form,
      name = "guest_link_lifetime",
      label = "Private links last (days)",
      hint = "A guest whose link has expired gets a new one with the ticket's number and their address.",
      required = true)
    <div class="row">
      @template.form.input(
        form = form,
        name = "forge_poll_interval",
        label = "Ask repositories for changes every (minutes)",
        hint = "This catches whatever a webhook missed.",
        required = true)
      @template.form.input(
        form = form,
        name = "forge_write_interval",
        label = "Time between writes to a forge (seconds)",
        hint = "For each token. GitHub asks for at least 1.",
        required = true)
    </div>
    <div class="row">
      @template.form.input(
        form = form,
        name = "api_rate_limit",
        label = "API requests a minute",
        hint = "For each key or sign-in. 0 is no limit.",
        required = true)
      @template.form.input(
        form = form,
        name = "plugin_error_threshold",
        label = "Disable a plugin past (% of runs failing)",
        hint = "Counted over 10 minutes.",
        required = true)
    </div>
    @template.form.checkbox(
      form = form,
      name = "mfa_enabled",
      label = "Second factors",
      hint = "People can add an authenticator app or passkeys. Require them under Signing in.")
    @template.form.checkbox(
      form = form,
      name = "sla_enabled",
      label = "Service levels",
      hint = "New tickets get deadlines from the SLA policies. Tickets that have deadlines keep them.")
    <div class="actions"><button class="primary">Save</button></div>
  </form>
  <form class="card stack" method="post" action="/admin/settings/logo" enctype="multipart/form-data">
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "logo",
      label = "Logo",
      type = "file",
      keeps = false,
      hint = "PNG, JPEG, GIF or SVG, up to 2 MB. A picture is scaled to fit 320 by 64 pixels.")
    <div class="actions">
      <button>Upload logo</button>
      @if(Page.current().branding().logoVersion() != null)
        <button class="danger" name="remove" value="true">Remove logo</button>
      @endif
    </div>
  </form>
  <section class="card heading">
    <div>
      <h2>Export</h2>
      <p class="muted">All tickets, people, settings and files of this help desk as one zip, without secrets.</p>
    </div>
    <a class="button" href="/admin/export" download>Download</a>
  </section>
`)
