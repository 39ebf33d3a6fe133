@import dev.loopdesk.platform.Refused
@param Refused refusal
@template.layout.page(title = "Not signed in", width = "narrow", content = @`
  <div class="card stack">
    <h1>You could not be signed in</h1>
    <p>${refusal.detail()}</p>
    <p class="muted">
      Try again, or choose another way to sign in. If that does not help, tell an admin of this help desk when it
      happened: they can read the cause.
    </p>
    <div class="actions">
      <a class="button primary" href="/login">Back to signing in</a>
      <a href="/submit">Send a request without signing in</a>
    </div>
  </div>
`)
