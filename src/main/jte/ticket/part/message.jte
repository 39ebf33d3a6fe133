@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import dev.loopdesk.ticket.Reply
@import dev.loopdesk.ticket.TicketThread
@param Reply.View reply
@param TicketThread thread
@param Form form
!{var caller = Page.current().caller();}
!{var editing = form.has("reply_id", reply.id());}
<li class="message ${reply.isInternal() ? "note" : reply.author().isCustomer() ? "customer" : "staff"}"
    id="reply-${reply.id()}">
  <header>
    <strong dir="auto">${reply.author().name()}</strong>
    @if(reply.isInternal())
      <span class="badge warn">Internal note</span>
    @endif
    @if(reply.mergedFrom() != null)
      <span class="hint">from ${reply.mergedFrom()}</span>
    @endif
    @if(reply.editedAt() != null)
      <span class="hint">edited</span>
    @endif
    @if(thread.forStaff() && reply.byMail())
      <a class="hint" href="/tickets/${thread.ticket().number()}/mail?reply=${reply.id()}">Original mail</a>
    @endif
    @if(thread.forStaff() && reply.undeliveredTo() != null)
      <span class="badge bad">Not delivered to ${reply.undeliveredTo()}</span>
    @endif
    @template.part.time(at = reply.createdAt())
  </header>
  @template.part.markdown(text = reply.body())
  @template.ticket.part.files(files = reply.attachments(), thread = thread)
  @if(caller != null
      && Page.current().path().startsWith("/tickets/")
      && (editing || reply.isChangeableBy(caller, thread.forStaff(), thread.now())))
    <details class="quiet" open="${editing}">
      <summary>Edit</summary>
      <form class="stack" method="post" action="/tickets/${thread.ticket().number()}/edit-reply">
        @template.form.csrf()
        <input type="hidden" name="reply_id" value="${reply.id()}">
        !{var text = editing ? form.value("new_body") : reply.body();}
        <textarea name="new_body" rows="4" aria-label="Message" dir="auto">${text}</textarea>
        <input type="hidden" name="${Form.WAS}new_body" value="${editing ? form.was("new_body") : reply.body()}">
        @if(editing && form.error("new_body") != null)
          <p class="error">${form.error("new_body")}</p>
        @endif
        @if(editing && form.error("body") != null)
          <p class="error">${form.error("body")}</p>
        @endif
        <div class="actions">
          <button>Save message</button>
          <button class="danger" formaction="/tickets/${thread.ticket().number()}/delete-reply"
              data-confirm="Delete this message?">
            Delete message
          </button>
        </div>
      </form>
    </details>
  @endif
</li>
