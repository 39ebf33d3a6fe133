@import dev.loopdesk.identity.AccountLink
@import dev.loopdesk.platform.web.Form
@param Form form
@param AccountLink.View link
!{var purpose = link.purpose();}
!{var title = purpose == AccountLink.Purpose.REGISTRATION
    ? "Finish your account"
    : purpose.setsPassword() ? "Choose your password" : "Is this you?";}
@template.layout.page(title = title, form = form, width = "slim", content = @`
  <h1>${title}</h1>
  @if(purpose == AccountLink.Purpose.RECOVERY)
    <p class="notice warn">This also enables the account and removes its second factors.</p>
  @endif
  <form class="card stack" method="post">
    @template.form.csrf()
    <div class="field">
      <label for="email">E-mail address</label><input id="email" value="${link.email()}" autocomplete="username"
          readonly>
    </div>
    @if(purpose == AccountLink.Purpose.REGISTRATION)
      @template.form.input(form = form, name = "name", label = "Your name", autocomplete = "name", required = true)
    @endif
    @if(purpose.setsPassword())
      @template.form.input(
        form = form,
        name = "password",
        label = "Password",
        type = "password",
        autocomplete = "new-password",
        hint = "At least 10 characters.",
        required = true,
        keeps = false)
    @endif
    <button class="primary">Continue</button>
  </form>
`)
