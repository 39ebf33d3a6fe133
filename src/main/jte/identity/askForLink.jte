@import dev.loopdesk.identity.AccountLink
@import dev.loopdesk.platform.web.Form
@param Form form
@param AccountLink.Purpose purpose
!{var title = purpose == AccountLink.Purpose.REGISTRATION
    ? "Make an account"
    : purpose == AccountLink.Purpose.SIGN_IN ? "Sign in by mail" : "Choose a new password";}
@template.layout.page(title = title, form = form, width = "slim", content = @`
  <h1>${title}</h1>
  <form class="card stack" method="post">
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "email",
      label = "E-mail address",
      type = "email",
      autocomplete = "email",
      hint = "We mail you a link that takes you on from here.",
      required = true)
    <button class="primary">Mail me the link</button>
  </form>
  <p><a href="/login">Back to signing in</a></p>
`)
