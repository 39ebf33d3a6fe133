@import dev.loopdesk.federation.Provider
@import dev.loopdesk.federation.TrialSignIn
@param Provider.View provider
@param TrialSignIn.View trial
<section class="card stack" id="test">
  <form class="heading" method="post" action="/admin/sign-in/providers/${provider.id()}/test">
    @template.form.csrf()
    <h2>Test</h2>
    <button class="${provider.enabled() ? "" : "primary"}">Test sign-in</button>
  </form>
  @if(trial == null)
    <p class="muted">
      Sign in at the provider with the saved settings, and see what comes back. You stay signed in as yourself, and
      no account is made or linked.
    </p>
  @else
    @if(trial.outcome() == TrialSignIn.Outcome.UNFINISHED)
      <p class="notice warn">
        The browser did not come back. If the provider showed an error, check that it has the address above.
      </p>
    @elseif(trial.outcome() == TrialSignIn.Outcome.REFUSED)
      <p class="notice bad">This sign-in would be refused. ${trial.explanation()}</p>
    @else
      <p class="notice good">
        It works. It would ${trial.outcome() == TrialSignIn.Outcome.NEW_ACCOUNT ? "make a new" : "open the"} account
        <strong dir="auto">${trial.email()}</strong>, with the role <strong>${trial.role().label()}</strong>.
        @if(!provider.enabled())Switch the provider on below when you are ready.@endif
      </p>
      @if(trial.explanation() != null)
        <p class="notice warn">${trial.explanation()}</p>
      @endif
    @endif
    @if(!trial.claims().isEmpty())
      <table class="list claims">
        <thead>
          <tr>
            <th>Claim</th>
            <th>Value</th>
          </tr>
        </thead>
        <tbody>
          @for(var claim : trial.claims())
            <tr>
              <td class="mono">${claim.name()}</td>
              <td class="lead" dir="auto">${claim.value()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    @endif
    @if(provider.kind() == Provider.Kind.OIDC)
      <p class="hint">Some providers send groups only when asked, which we do once this provider has a mapping.</p>
    @endif
    <p class="hint">Tested @template.part.time(at = trial.createdAt(), relative = true).</p>
  @endif
</section>
