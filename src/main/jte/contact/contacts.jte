@import dev.loopdesk.contact.Contact
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<Contact.View> contacts
@template.layout.page(title = "Contacts", content = @`
  @template.contact.heading(title = "Contacts", newPath = "/contacts/new", newLabel = "Add contact")
  @template.part.search(form = form, hint = "Name or address")
  @if(contacts.data().isEmpty())
    <div class="card empty">
      <h2>No contacts here</h2>
      <p class="muted">Everyone who sends a ticket becomes one. You can also <a href="/contacts/new">add one</a>.</p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Contact</th>
          <th>Company</th>
          <th>Since</th>
        </tr>
      </thead>
      <tbody>
        @for(var contact : contacts.data())
          <tr>
            <td class="lead">
              <a href="/contacts/${contact.id()}" dir="auto">${contact.name()}</a>
              <span class="hint">${contact.email()}</span>
            </td>
            @if(contact.company() != null)
              <td><a href="/companies/${contact.company().id()}" dir="auto">${contact.company().name()}</a></td>
            @else
              <td></td>
            @endif
            <td class="muted">@template.part.time(at = contact.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = contacts)
`)
