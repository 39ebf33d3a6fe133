@import dev.loopdesk.contact.Company
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<Company.View> companies
@template.layout.page(title = "Companies", content = @`
  @template.contact.heading(title = "Companies", newPath = "/companies/new", newLabel = "Add company")
  @template.part.search(form = form, hint = "Name")
  @if(companies.data().isEmpty())
    <div class="card empty">
      <h2>No companies here</h2>
      <p class="muted">
        <a href="/companies/new">Add one</a>, then choose it on its contacts to see their tickets together.
      </p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Company</th>
          <th>Since</th>
        </tr>
      </thead>
      <tbody>
        @for(var company : companies.data())
          <tr>
            <td class="lead"><a href="/companies/${company.id()}" dir="auto">${company.name()}</a></td>
            <td class="muted">@template.part.time(at = company.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = companies)
`)
