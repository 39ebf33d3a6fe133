@import dev.loopdesk.platform.web.Form
@param Form form
@template.layout.page(title = "Find my ticket", form = form, width = "slim", content = @`
  <h1>Find my ticket</h1>
  <p class="muted">Enter the ticket's number and the address you gave, and we mail you a new private link.</p>
  <form class="card stack" method="post" action="/submit/link">
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "number",
      label = "Ticket number",
      hint = "It is in the subject of our mails, such as HELP-42.",
      required = true)
    @template.form.input(
      form = form,
      name = "email",
      label = "Your e-mail address",
      type = "email",
      autocomplete = "email",
      required = true)
    <button class="primary">Mail me a link</button>
    @template.form.kept(form = form, name = "body")
    @template.form.kept(form = form, name = "description")
  </form>
`)
