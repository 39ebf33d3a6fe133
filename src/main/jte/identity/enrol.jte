@import dev.loopdesk.identity.Passkeys
@import dev.loopdesk.identity.SecondFactors
@import dev.loopdesk.platform.Caller
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@param Form form
@param Caller person
@param SecondFactors.Setup setup
@param Passkeys.Prompt prompt
@param String next
!{var required = Page.current().caller() == null;}
@template.layout.page(title = "Add a second factor", form = form, width = "slim", content = @`
  <h1>Add a second factor</h1>
  <p class="muted">
    ${required
        ? "Your role needs one before you can go on."
        : "With one, a stolen password no longer opens your account."}
  </p>
  <form class="card stack" method="post" action="/login/enrol">
    <h2>An authenticator app</h2>
    @template.form.csrf()
    <input type="hidden" name="next" value="${next}">
    <img class="qr" src="${setup.qrCode()}" alt="QR code for your authenticator app" width="200" height="200">
    @template.part.copyable(id = "secret", label = "Scan it, or enter this secret", value = setup.secret())
    @template.form.input(
      form = form,
      name = "code",
      label = "Code",
      autocomplete = "one-time-code",
      hint = "The 6 digits that the app shows.",
      required = true,
      keeps = false)
    <button class="primary">Confirm</button>
  </form>
  <section class="card stack">
    <h2>Or a passkey</h2>
    <p class="muted">Your device's lock or a security key. It needs a browser with scripts, over HTTPS.</p>
    @template.identity.passkey(
      prompt = prompt,
      action = "/login/enrol",
      next = next,
      owner = person,
      label = "Add a passkey",
      fields = @`
        @template.form.input(form = form, name = "name", label = "Name (optional)")
      `)
  </section>
  @if(!required)
    <p><a href="${next}">Not now</a></p>
  @endif
`)
