@import dev.loopdesk.identity.UserDirectory
@import dev.loopdesk.platform.Role
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<UserDirectory.Entry> people
@template.layout.admin(
  title = "Users",
  action = @`
    <a class="button primary" href="/admin/users/new">Add user</a>
  `,
  content = @`
    @template.part.search(form = form, name = "search", hint = "Name, address or department", more = @`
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
          <th>Login</th>
          <th>Last sign-in</th>
          <th>Added</th>
        </tr>
      </thead>
      <tbody>
        @for(var entry : people.data())
          !{var person = entry.person();}
          <tr>
            <td class="lead">
              <a href="/admin/users/${person.id()}" dir="auto">${person.name()}</a>
              <span class="hint">
                ${person.email()}${person.department() == null ? "" : " · " + person.department()}
              </span>
            </td>
            <td>
              ${person.role().label()}
              @if(person.disabled())
                <span class="badge bad">Disabled</span>
              @elseif(person.awaitingApproval())
                <span class="badge warn">Awaits approval</span>
              @endif
            </td>
            <td class="muted line" data-label="Login">
              ${entry.logins().isEmpty() ? "None yet" : String.join(", ", entry.logins())}
            </td>
            <td class="muted line" data-label="Last sign-in">
              @if(entry.lastLoginAt() == null)
                Never
              @else
                @template.part.time(at = entry.lastLoginAt(), relative = true)
              @endif
            </td>
            <td class="muted line" data-label="Added">@template.part.time(at = person.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
    @template.part.pager(list = people)
  `)
