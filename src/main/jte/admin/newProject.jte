@import dev.loopdesk.platform.web.Form
@param Form form
@template.layout.admin(title = "Add project", form = form, content = @`
  <form class="card stack" method="post">
    @template.form.csrf()
    @template.form.input(
      form = form, name = "name", label = "Name", hint = "Customers choose it on the form.", required = true)
    <div class="row">
      @template.form.input(
        form = form,
        name = "slug",
        label = "Slug (optional)",
        hint = "Used in URLs, such as billing. It cannot change later.")
      @template.form.input(
        form = form,
        name = "prefix",
        label = "Ticket prefix (optional)",
        hint = "BILL gives BILL-1, BILL-2 and so on. It cannot change later.")
    </div>
    <div class="actions">
      <button class="primary">Add project</button>
      <a href="/admin/projects">Cancel</a>
    </div>
  </form>
`)
