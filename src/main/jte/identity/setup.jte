@import dev.loopdesk.platform.web.Form
@param Form form
@template.layout.page(title = "Set up Loopdesk", form = form, width = "slim", content = @`
  <h1>Welcome to Loopdesk</h1>
  <p class="muted">Create the first admin. You can add your team next.</p>
  <form class="card stack" method="post">
    @template.form.csrf()
    @template.form.input(form = form, name = "name", label = "Your name", autocomplete = "name", required = true)
    @template.form.input(
      form = form, name = "email", label = "E-mail address", type = "email", autocomplete = "username", required = true)
    @template.form.input(
      form = form,
      name = "password",
      label = "Password",
      type = "password",
      autocomplete = "new-password",
      hint = "At least 10 characters.",
      required = true,
      keeps = false)
    <button class="primary">Create admin</button>
  </form>
`)
