@import dev.loopdesk.identity.keys.ApiKey
@import dev.loopdesk.identity.keys.ApiKeys
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<ApiKey.View> keys
@param ApiKeys.Made made = null
@template.layout.account(title = "API keys", form = form, content = @`
  @if(made != null)
    <div class="card stack attention">
      @template.part.copyable(id = "new-key", label = "Copy the key now. It is not shown again.", value = made.key())
      <p class="hint">As an OAuth 2 client, its id is ${made.id()} and the key is its secret.</p>
    </div>
  @endif
  @if(keys.isEmpty())
    <p class="notice">A key lets a program act as you. It is sent as a Bearer token, or in X-API-Key.</p>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Key</th>
          <th>Last used</th>
          <th>Expires</th>
          <th><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        @for(var key : keys)
          @template.part.keyRow(key = key, known = key.prefix() + "…", path = "/account/api-keys/" + key.id())
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.newKey(form = form, path = "/account/api-keys", what = "key")
`)
