@import dev.loopdesk.identity.keys.ApiKeys
@import dev.loopdesk.identity.keys.OAuthClients
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<OAuthClients.View> clients
@param String tokenUrl
@param ApiKeys.Made made = null
@template.layout.admin(title = "OAuth clients", form = form, content = @`
  @if(made != null)
    <div class="card stack attention">
      @template.part.copyable(id = "client-id", label = "Client id", value = made.id())
      @template.part.copyable(
        id = "client-secret", label = "Client secret. Copy it now: it is not shown again.", value = made.key())
    </div>
  @endif
  <div class="card stack">
    <p class="muted">
      A client trades its id and secret for an access token, and then acts as its owner. Every API key is such a
      client, so this list has the keys of all accounts.
    </p>
    @template.part.copyable(id = "token-url", label = "Token URL", value = tokenUrl)
  </div>
  @if(!clients.data().isEmpty())
    <table class="list">
      <thead>
        <tr>
          <th>Client</th>
          <th>Last used</th>
          <th>Expires</th>
          <th><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        @for(var client : clients.data())
          @template.part.keyRow(
            key = client.key(),
            known = client.key().id(),
            owner = client.owner().name(),
            path = "/admin/oauth-clients/" + client.key().id())
        @endfor
      </tbody>
    </table>
    @template.part.pager(list = clients)
  @endif
  @template.part.newKey(form = form, path = "/admin/oauth-clients", what = "client")
`)
