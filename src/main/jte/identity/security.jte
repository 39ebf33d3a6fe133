@import dev.loopdesk.identity.LinkedIdentities
@import dev.loopdesk.identity.Passkey
@import dev.loopdesk.identity.SecondFactors
@import dev.loopdesk.identity.SignIn
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param Boolean mfaEnabled
@param SecondFactors.Standing standing
@param List<Passkey.View> passkeys
@param List<SignIn.View> signIns
@param List<LinkedIdentities.View> identities
!{var enrolled = standing.totp() || !passkeys.isEmpty();}
@template.layout.account(title = "Security", form = form, content = @`
  @if(mfaEnabled || enrolled)
    <section class="card stack">
      <div class="heading">
        <h2>Second factors</h2>
        @if(!standing.changeable())
          <a href="/login?next=/account/security">Sign in again to change them</a>
        @elseif(mfaEnabled)
          <a class="button primary" href="/login/enrol?next=/account/security">Add one</a>
        @endif
      </div>
      @if(!enrolled)
        <p class="muted">
          You have none. Add an authenticator app or a passkey, and a stolen password no longer opens your account.
        </p>
      @endif
      @if(standing.totp())
        <form class="stack" method="post" action="/account/security/remove-totp">
          @template.form.csrf()
          <details open="${form.error("code") != null}">
            <summary>Authenticator app</summary>
            <div class="stack">
              @template.form.input(
                form = form,
                name = "code",
                label = "Code",
                autocomplete = "one-time-code",
                required = true,
                keeps = false)
              <div class="actions"><button class="danger">Remove the app</button></div>
            </div>
          </details>
        </form>
      @endif
      @for(var passkey : passkeys)
        <form class="heading" method="post" action="/account/security/remove-passkey">
          @template.form.csrf()
          <p>
            <bdi>${passkey.name()}</bdi>
            <span class="hint">
              @if(passkey.lastUsedAt() == null)
                Not used yet
              @else
                Used @template.part.time(at = passkey.lastUsedAt(), relative = true)
              @endif
            </span>
          </p>
          <button class="danger" name="id" value="${passkey.id()}" data-confirm="Remove this passkey?">Remove</button>
        </form>
      @endfor
      @if(enrolled)
        <form class="heading" method="post" action="/account/security/recovery-codes">
          @template.form.csrf()
          <p>
            Recovery codes
            <span class="badge ${standing.recoveryCodesLeft() < 3 ? "warn" : ""}">
              ${standing.recoveryCodesLeft()} left
            </span>
          </p>
          <button data-confirm="Make new codes? The old ones stop working.">Make new codes</button>
        </form>
      @endif
    </section>
  @endif
  @if(!identities.isEmpty())
    @template.identity.identities(identities = identities, path = "/account/security", own = true)
  @endif
  @template.identity.signIns(signIns = signIns, own = true)
  @if(signIns.size() > 1)
    <form method="post" action="/account/security/end-sign-ins">
      @template.form.csrf()
      <button class="danger">Sign out everywhere else</button>
    </form>
  @endif
`)
