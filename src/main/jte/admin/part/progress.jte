@import dev.loopdesk.notification.Delivery
@param Delivery.View delivery
!{var tone = switch (delivery.status()) {
  case PENDING -> "warn";
  case FAILED -> "bad";
  case WITHDRAWN -> "";
  default -> "good";
};}
<span class="badge ${tone}">${delivery.status().label()}</span>
