@import dev.loopdesk.notification.Delivery
@import dev.loopdesk.notification.channel.Channel
@param Delivery.View delivery
@param Boolean canSend
@template.layout.admin(title = delivery.subject(), content = @`
  <p class="row tight muted">
    @template.admin.part.progress(delivery = delivery)
    <span>
      ${delivery.channel().label()} to ${delivery.recipient()} · written @template.part.time(at = delivery.createdAt())
      · ${delivery.attempts()} ${delivery.attempts() == 1 ? "attempt" : "attempts"}
      @if(delivery.nextAttemptAt() != null) · next @template.part.time(at = delivery.nextAttemptAt())@endif
    </span>
    @if(delivery.ticketNumber() != null)
      <a href="/tickets/${delivery.ticketNumber()}">${delivery.ticketNumber()}</a>
    @endif
  </p>
  @if(delivery.lastError() != null)
    <p class="notice ${delivery.status() == Delivery.Progress.WITHDRAWN ? "" : "bad"}">${delivery.lastError()}</p>
  @endif
  !{var withheld = "This mail may hold a link that signs in, so its text is not shown.";}
  <div class="card text" id="mail-text">${delivery.body() == null ? withheld : delivery.body()}</div>
  @if(delivery.responseStatus() != null)
    <div class="card stack">
      <h2>HTTP ${delivery.responseStatus()} after ${delivery.durationMillis()} ms</h2>
      <div class="text mono">${delivery.responseBody()}</div>
    </div>
  @endif
  @if(delivery.channel() == Channel.EMAIL ? canSend : delivery.channel() != Channel.IN_APP)
    <form method="post" action="/admin/deliveries/${delivery.id()}/resend">
      @template.form.csrf()
      <button>${delivery.status() == Delivery.Progress.PENDING ? "Try now" : "Send again"}</button>
    </form>
  @endif
`)
