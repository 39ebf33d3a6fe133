@import dev.loopdesk.catalog.FieldSet
@import dev.loopdesk.contact.Company
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.platform.web.Page
@import java.util.List
@param Form form
@param List<FieldSet.Filled> fields
@param Company.View company = null
!{var title = company == null ? "Add company" : company.name();}
@template.layout.page(title = title, form = form, width = "narrow", content = @`
  <div class="heading">
    <h1 dir="auto">${title}</h1>
    @if(company != null)
      <span class="actions">
        <a href="/contacts?company_id=${company.id()}">Contacts</a>
        <a href="/tickets?tab=all&company_id=${company.id()}">Tickets</a>
      </span>
    @endif
  </div>
  <form class="card stack" method="post" action="/companies/${company == null ? "new" : company.id()}">
    @template.form.csrf()
    @template.form.input(form = form, name = "name", label = "Name", required = true)
    @for(var field : fields)
      @template.form.customField(form = form, field = field)
    @endfor
    <div class="actions">
      <button class="primary">Save</button>
      <a href="/companies">All companies</a>
      @if(company != null && Page.current().isFor(Role.ADMIN))
        <button class="danger end" formaction="/admin/companies/${company.id()}/delete"
            data-confirm="Delete the company? Its contacts stay.">
          Delete
        </button>
      @endif
    </div>
  </form>
`)
