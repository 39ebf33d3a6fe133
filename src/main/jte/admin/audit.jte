@import dev.loopdesk.platform.audit.AuditEntry
@import dev.loopdesk.platform.paging.Paged
@param Paged<AuditEntry.View> entries
@template.layout.admin(title = "Audit log", content = @`
  @if(entries.data().isEmpty())
    <div class="card empty">
      <h2>Nothing yet</h2>
      <p class="muted">
        Whatever an admin changes is listed here, starting with the first <a href="/admin/users/new">user you add</a>.
      </p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>Action</th>
          <th>By</th>
          <th>When</th>
        </tr>
      </thead>
      <tbody>
        @for(var entry : entries.data())
          <tr>
            <td class="lead">
              <span class="mono">${entry.action()}</span>
              <strong dir="auto">${entry.subjectName()}</strong>
              <span class="hint">${entry.details()}</span>
            </td>
            <td><bdi>${entry.actorName()}</bdi></td>
            <td class="muted">@template.part.time(at = entry.createdAt())</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = entries)
`)
