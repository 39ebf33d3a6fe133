@import dev.loopdesk.identity.keys.ApiKey
@param ApiKey.View key
@param String known
@param String path
@param String owner = null
<tr>
  <td class="lead">
    <strong dir="auto">${key.name()}</strong>
    <span class="hint">
      @if(owner != null)<bdi>${owner}</bdi> ·@endif
      @if(owner != null)Client id @endif<span class="mono">${known}</span> ·
      @for(var scope : key.scopes())${scope.key()} @endfor
      @if(!key.allowedAddresses().isEmpty())· from ${String.join(", ", key.allowedAddresses())}@endif
      @if(key.rateLimitPerMinute() != null)· ${key.rateLimitPerMinute()} a minute@endif
    </span>
  </td>
  @template.part.keyUse(
    lastUsedAt = key.lastUsedAt(),
    address = key.lastUsedAddress(),
    useCount = key.useCount(),
    expiresAt = key.expiresAt())
  <td>
    <form method="post" action="${path}/delete">
      @template.form.csrf()
      <button class="danger" data-confirm="Revoke this key?">Revoke</button>
    </form>
  </td>
</tr>
