@import dev.loopdesk.identity.LinkedIdentities
@import java.util.List
@param List<LinkedIdentities.View> identities
@param String path
@param boolean own = false
<section class="card stack">
  <h2>Identities</h2>
  @if(identities.isEmpty())
    <p class="muted">
      No identity provider is linked to this account. The first sign-in through one links it by its verified address.
    </p>
  @endif
  @for(var identity : identities)
    !{var waits = identity.state() == LinkedIdentities.State.AWAITING_CONFIRMATION;}
    <form class="heading" method="post" action="${path}/identities/${identity.id()}/delete">
      @template.form.csrf()
      <p>
        <bdi>${identity.provider()}</bdi>
        @if(waits)
          <span class="badge warn">Awaits confirmation</span>
        @endif
        <span class="hint">
          <bdi class="mono">${identity.subject()}</bdi>
          @if(identity.email() != null)
            · ${identity.email()}
          @endif
          @if(identity.lastSeenAt() != null)
            · seen @template.part.time(at = identity.lastSeenAt(), relative = true)
          @endif
        </span>
        @if(waits)
          <span class="hint">
            The person who was refused saw the code <span class="mono">${identity.code()}</span>. Confirm only if that
            ${own ? "was you" : "is the account's owner"}.
          </span>
        @endif
      </p>
      <div class="actions">
        @if(waits)
          <button formaction="${path}/identities/${identity.id()}/confirm"
              data-confirm="Let this identity open the account, with all its rights?">
            Confirm
          </button>
          <button class="danger">Turn down</button>
        @else
          <button class="danger" data-confirm="Unlink this identity, and end the account's sign-ins through providers?">
            Unlink
          </button>
        @endif
      </div>
    </form>
  @endfor
</section>
