@import dev.loopdesk.platform.web.Page
@import java.time.Instant
@param Instant lastUsedAt
@param String address
@param long useCount
@param Instant expiresAt
<td class="muted line" data-label="Last used">
  @if(lastUsedAt == null)
    Never
  @else
    @template.part.time(at = lastUsedAt, relative = true) (${useCount}×)
    @if(address != null)<span class="hint">from ${address}</span>@endif
  @endif
</td>
@if(expiresAt == null)
  <td class="muted line" data-label="Expires">Never</td>
@elseif(Page.hasCome(expiresAt))
  <td class="muted line"><span class="badge warn">Expired</span> @template.part.time(at = expiresAt)</td>
@else
  <td class="muted line" data-label="Expires">@template.part.time(at = expiresAt)</td>
@endif
