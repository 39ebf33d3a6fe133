@import dev.loopdesk.identity.Person
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<Person> people
@template.layout.admin(
  title = "Users",
  action = @`
    <a class="button primary" href="/admin/users/new">Add user</a>
  `,
  content = @`
    @template.part.search(form = form, name = "search", hint = "Name or address", more = @`
      <select name="role" aria-label="Role">
        <option value="">Any role</option>
        @template.form.keywords(form = form, name = "role", choices = Role.values())
      </select>
    `)
    @if(people.data().isEmpty())
      <p class="notice">Nobody matches. Try a part of the name or address.</p>
    @endif
    <table class="list" hidden="${people.data().isEmpty()}">
      <thead>
        <tr>
          <th>Name</th>
          <th>Role</th>
          <th>Added</th>
        </tr>
      </thead>
      <tbody>
        @for(var person : people.data())
          <tr>
            <td class="lead">
              <a href="/admin/users/${person.id()}" dir="auto">${person.name()}</a>
              <span class="hint">${person.email()}</span>
            </td>
            <td>
              ${person.role().label()}
              @if(person.disabled())
                <span class="badge bad">Disabled</span>
              @elseif(person.awaitingApproval())
                <span class="badge warn">Awaits approval</span>
              @endif
            </td>
            <td class="muted">@template.part.time(at = person.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
    @template.part.pager(list = people)
  `)
