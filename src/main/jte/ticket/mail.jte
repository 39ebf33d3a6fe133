@import dev.loopdesk.inbox.InboundLog
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Page
@param InboundLog.Original original
!{var mail = original.mail();}
@template.layout.page(title = "Original mail", width = "narrow", content = @`
  <div class="heading">
    <h1>Original mail</h1>
    <span class="actions">
      <a href="/tickets/${mail.ticketNumber()}">Back to ${mail.ticketNumber()}</a>
      @if(Page.current().isFor(Role.ADMIN))
        <a class="button" href="/admin/inbound-mail/${mail.id()}/raw">Download</a>
      @endif
    </span>
  </div>
  <div class="notice text">${original.headers()}</div>
  <div class="card text" dir="auto">${original.text()}</div>
`)
