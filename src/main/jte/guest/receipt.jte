@import dev.loopdesk.ticket.GuestPortal
@param GuestPortal.Receipt receipt
@template.layout.page(title = "Request received", width = "narrow", content = @`
  <div class="card empty">
    <h1>We have your request</h1>
    <p class="big mono" id="ticket-number">${receipt.number()}</p>
    @if(receipt.path() == null)
      <p>
        A private link to it is on its way to <strong>${receipt.email()}</strong>. Use it to follow along and to reply.
      </p>
      <p class="muted">
        Nothing after a few minutes? Look in your spam folder, or
        <a href="/submit/link?number=${receipt.number()}">ask for a new link</a>.
      </p>
    @else
      <p>
        ${receipt.email().isEmpty() ? "You gave no address" : "This desk sends no mail"}, so bookmark your private link.
        Whoever has it can read the ticket and reply.
      </p>
      <a class="button primary" href="${receipt.path()}">Open my ticket</a>
    @endif
  </div>
`)
