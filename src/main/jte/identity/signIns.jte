@import dev.loopdesk.identity.SignIn
@import java.util.List
@param List<SignIn.View> signIns
@param boolean own
<table class="list">
  <thead>
    <tr>
      <th>Signed in on</th>
      <th>Since</th>
      @if(own)
        <th><span class="unseen">Actions</span></th>
      @endif
    </tr>
  </thead>
  <tbody>
    @for(var signIn : signIns)
      <tr>
        <td class="lead">
          <strong>${signIn.browser()}</strong>
          @if(signIn.isCurrent())
            <span class="badge good">This one</span>
          @endif
          <span class="hint">${signIn.method().label()} · ${signIn.address()}</span>
        </td>
        <td class="muted">@template.part.time(at = signIn.createdAt(), relative = true)</td>
        @if(own)
          @if(signIn.isCurrent())
            <td></td>
          @else
            <td>
              <form method="post" action="/account/security/end-sign-in">
                @template.form.csrf()
                <button name="id" value="${signIn.id()}">End</button>
              </form>
            </td>
          @endif
        @endif
      </tr>
    @endfor
  </tbody>
</table>
