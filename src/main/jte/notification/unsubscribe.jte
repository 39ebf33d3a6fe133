@import dev.loopdesk.notification.UnsubscribeLinks
@param UnsubscribeLinks.Subscription subscription
@template.layout.page(title = "Unsubscribe", width = "slim", content = @`
  <form class="card empty" method="post">
    <h1>${subscription.isActive() ? "Unsubscribe?" : "You are unsubscribed"}</h1>
    <p class="muted">
      ${subscription.email()} ${subscription.isActive() ? "gets" : "gets no more"} mail ${subscription.topic()}.
    </p>
    @if(subscription.isActive())
      <button class="primary">Unsubscribe</button>
    @else
      <button name="undo" value="true">Subscribe again</button>
    @endif
  </form>
`)
