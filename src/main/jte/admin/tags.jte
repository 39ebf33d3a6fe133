@import dev.loopdesk.catalog.TicketTag
@import dev.loopdesk.platform.paging.Paged
@param Paged<TicketTag.View> tags
@template.layout.admin(title = "Tags", content = @`
  @if(tags.data().isEmpty())
    <div class="card empty">
      <h2>No tags yet</h2>
      <p class="muted">A tag is made when staff first type it on a <a href="/tickets">ticket</a>.</p>
    </div>
  @else
    <p class="muted">A deactivated tag stays on its tickets, but is neither suggested nor added again.</p>
    <table class="list">
      <thead>
        <tr>
          <th>Tag</th>
          <th><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        @for(var tag : tags.data())
          <tr>
            <td class="lead">
              <bdi>${tag.name()}</bdi>
              @if(!tag.isActive())
                <span class="badge">Deactivated</span>
              @endif
            </td>
            <td>
              <form method="post" action="/admin/tags/${tag.id()}">
                @template.form.csrf()
                <button name="is_active" value="${String.valueOf(!tag.isActive())}">
                  ${tag.isActive() ? "Deactivate" : "Restore"}<span class="unseen"> ${tag.name()}</span>
                </button>
              </form>
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = tags)
`)
