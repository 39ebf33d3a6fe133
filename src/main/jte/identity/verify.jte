@import dev.loopdesk.identity.Passkeys
@import dev.loopdesk.identity.SecondFactors
@import dev.loopdesk.platform.web.Form
@param Form form
@param SecondFactors.Standing standing
@param Passkeys.Prompt prompt
@template.layout.page(title = "One more step", form = form, width = "slim", content = @`
  <h1>One more step</h1>
  @if(standing.passkeys() > 0)
    @template.identity.passkey(prompt = prompt, action = "/login/verify", label = "Use your passkey")
  @endif
  <form class="card stack" method="post" action="/login/verify">
    @template.form.csrf()
    @template.form.input(
      form = form,
      name = "code",
      label = standing.totp() ? "Code" : "Recovery code",
      autocomplete = "one-time-code",
      required = true,
      keeps = false,
      hint = standing.totp()
          ? "The 6 digits in your authenticator app, or one of your recovery codes."
          : "If your passkey is not at hand.")
    <button class="primary">Verify</button>
  </form>
  <p class="muted">Lost them all? An admin can reset your second factors.</p>
`)
