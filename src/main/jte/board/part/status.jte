@import dev.loopdesk.board.PostStatus
@param PostStatus status
!{var tone = switch (status) {
  case COMPLETED -> "good";
  case IN_PROGRESS -> "warn";
  case PLANNED -> "planned";
  default -> "";
};}
<span class="badge ${tone}">${status.label()}</span>
