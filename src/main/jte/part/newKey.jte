@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@param Form form
@param String path
@param String what
<form class="card stack" method="post" action="${path}">
  <h2>New ${what}</h2>
  @template.form.csrf()
  <div class="row">
    @template.form.input(form = form, name = "name", label = "Name", required = true)
    @template.form.input(form = form, name = "expires_at", label = "Expires on (optional)", type = "date")
  </div>
  @template.form.input(
    form = form,
    name = "allowed_addresses[]",
    label = "Only from (optional)",
    hint = "Addresses or blocks, such as 203.0.113.7, 10.0.0.0/8.")
  @template.form.input(
    form = form, name = "rate_limit_per_minute", label = "Most requests a minute (optional)", type = "number")
  <fieldset>
    <legend>It may</legend>
    @template.form.tick(form = form, name = "scopes[]", value = "read", label = "Read")
    @template.form.tick(form = form, name = "scopes[]", value = "write", label = "Read and write")
    @if(Page.current().isFor(Role.ADMIN))
      @template.form.tick(
        form = form,
        name = "scopes[]",
        value = "admin",
        label = Page.current().isFor(Role.SUPER_ADMIN) ? "Administer, and deploy from Camunda Modeler" : "Administer")
      @template.form.tick(
        form = form, name = "scopes[]", value = "external_tasks", label = "Work on external tasks, and nothing else")
    @endif
  </fieldset>
  <div class="actions"><button class="primary">Make ${what}</button></div>
</form>
