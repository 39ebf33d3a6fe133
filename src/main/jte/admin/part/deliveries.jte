@import dev.loopdesk.notification.Delivery
@import dev.loopdesk.platform.paging.Paged
@param Paged<Delivery.View> deliveries
<table class="list">
  <thead>
    <tr>
      <th>Message</th>
      <th>Status</th>
      <th>Written</th>
    </tr>
  </thead>
  <tbody>
    @for(var delivery : deliveries.data())
      <tr>
        <td class="lead">
          <a href="/admin/deliveries/${delivery.id()}" dir="auto">${delivery.subject()}</a>
          <span class="hint">
            ${delivery.channel().label()} to ${delivery.recipient()}
            @if(delivery.lastError() != null) · ${delivery.lastError()}@endif
          </span>
        </td>
        <td>@template.admin.part.progress(delivery = delivery)</td>
        <td class="muted">@template.part.time(at = delivery.createdAt(), relative = true)</td>
      </tr>
    @endfor
  </tbody>
</table>
@template.part.pager(list = deliveries)
