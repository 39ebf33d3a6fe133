@import dev.loopdesk.catalog.FieldSet
@import dev.loopdesk.contact.Contact
@import dev.loopdesk.platform.Named
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import java.util.List
@param Form form
@param List<FieldSet.Filled> fields
@param List<Named> companies
@param Contact.View contact = null
!{var title = contact == null ? "Add contact" : contact.name();}
@template.layout.page(title = title, form = form, width = "narrow", content = @`
  <div class="heading">
    <h1 dir="auto">${title}</h1>
    @if(contact != null)
      <a href="/tickets?tab=all&contact_id=${contact.id()}">Tickets</a>
    @endif
  </div>
  <form class="card stack" method="post" action="/contacts/${contact == null ? "new" : contact.id()}">
    @template.form.csrf()
    @if(contact == null)
      @template.form.input(form = form, name = "email", label = "E-mail address", type = "email", required = true)
    @else
      <p class="muted">${contact.email()}</p>
    @endif
    <div class="row">
      @template.form.input(form = form, name = "name", label = "Name")
      @template.form.input(form = form, name = "phone", label = "Phone", type = "tel")
    </div>
    @template.form.select(form = form, name = "company_id", label = "Company", options = @`
      <option value="">None</option>
      @for(var company : companies)
        @template.form.option(form = form, name = "company_id", value = company.id(), label = company.name())
      @endfor
    `)
    @for(var field : fields)
      @template.form.customField(form = form, field = field)
    @endfor
    <div class="actions">
      <button class="primary">Save</button>
      <a href="/contacts">All contacts</a>
    </div>
  </form>
  @if(contact != null && Page.current().isFor(Role.ADMIN))
    <form class="card stack" method="post" action="/admin/contacts/${contact.id()}/erase">
      <h2>Erase this customer</h2>
      <p class="muted">
        Their account, tickets, files, mail and process history are removed for good. Issues on a forge stay as they
        are.
      </p>
      @template.form.csrf()
      @template.form.input(form = form, name = "confirmation", label = "Type their address to confirm", required = true)
      <div class="actions"><button class="danger">Erase</button></div>
    </form>
  @endif
`)
