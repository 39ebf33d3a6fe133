@import dev.loopdesk.identity.Passkeys
@import dev.loopdesk.identity.SingleSignOn
@import dev.loopdesk.platform.web.Form
@import java.net.URLEncoder
@import java.nio.charset.StandardCharsets
@import java.util.List
@param Form form
@param Boolean awaitsSetup
@param List<SingleSignOn.Offer> offers
@param Boolean foldsPassword
@param Boolean offersLink
@param Boolean offersRegistration
@param Passkeys.Prompt prompt = null
!{var next = form.value("next");}
@template.layout.page(title = "Sign in", form = form, width = "slim", content = @`
  <h1>Sign in</h1>
  @if(awaitsSetup)
    <p class="notice">There are no accounts yet. Open the setup link that Loopdesk printed when it started.</p>
  @endif
  @for(var offer : offers)
    <a class="button wide ${foldsPassword ? "primary" : ""}"
        href="${offer.path()}?next=${URLEncoder.encode(next, StandardCharsets.UTF_8)}">
      Sign in with <bdi>${offer.name()}</bdi>
    </a>
  @endfor
  <details open="${!foldsPassword}">
    <summary hidden="${!foldsPassword}">Sign in with password</summary>
    <div class="stack">
      <form class="card stack" method="post" action="/login">
        @template.form.csrf()
        <input type="hidden" name="next" value="${next}">
        @template.form.input(
          form = form,
          name = "email",
          label = "E-mail address",
          type = "email",
          autocomplete = "username",
          required = true)
        @template.form.input(
          form = form,
          name = "password",
          label = "Password",
          type = "password",
          autocomplete = "current-password",
          required = true,
          keeps = false)
        <button class="primary">Sign in</button>
        <p class="heading">
          <a href="/login/reset">Forgot it?</a>
          @if(offersLink)
            <a href="/login/mail">Mail me a link instead</a>
          @endif
        </p>
      </form>
      @if(prompt != null)
        @template.identity.passkey(prompt = prompt, action = "/login", next = next, label = "Use a passkey")
      @endif
    </div>
  </details>
  @if(offersRegistration)
    <p class="muted">New here? <a href="/register">Make an account</a>.</p>
  @endif
  <p class="muted">Sent a request without an account? <a href="/submit/link">Get a link to your ticket</a>.</p>
`)
