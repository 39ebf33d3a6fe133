@import dev.loopdesk.catalog.TicketTag
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@param Form form
@param Paged<TicketTag.View> tags
@template.layout.admin(title = "Tags", form = form, content = @`
  @if(tags.data().isEmpty())
    <div class="card empty">
      <h2>No tags yet</h2>
      <p class="muted">Add one below, or let staff type it on a <a href="/tickets">ticket</a>.</p>
    </div>
  @else
    <p class="muted">A deactivated tag stays on its tickets, but is neither suggested nor added again.</p>
    <table class="list">
      <thead>
        <tr>
          <th>Tag</th>
          <th>Colour</th>
          <th><span class="unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        @for(var tag : tags.data())
          <tr>
            <td class="lead">
              @if(tag.color() != null)@template.part.dot(color = tag.color())@endif
              <bdi>${tag.name()}</bdi>
              @if(!tag.isActive())
                <span class="badge">Deactivated</span>
              @endif
            </td>
            <td>
              <form class="actions" method="post" action="/admin/tags/${tag.id()}">
                @template.form.csrf()
                <input class="swatch" type="color" name="color" aria-label="Colour of ${tag.name()}"
                    value="${tag.color() == null ? "#64748b" : tag.color()}">
                <button>Set<span class="unseen"> the colour of ${tag.name()}</span></button>
              </form>
            </td>
            <td>
              <form class="actions" method="post" action="/admin/tags/${tag.id()}">
                @template.form.csrf()
                <button name="is_active" value="${String.valueOf(!tag.isActive())}">
                  ${tag.isActive() ? "Deactivate" : "Restore"}<span class="unseen"> ${tag.name()}</span>
                </button>
                <button class="danger" formaction="/admin/tags/${tag.id()}/delete"
                    data-confirm="Delete this tag, and take it off every ticket?">
                  Delete<span class="unseen"> ${tag.name()}</span>
                </button>
              </form>
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @template.part.pager(list = tags)
  <form class="card stack" method="post" action="/admin/tags">
    <h2>New tag</h2>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "name", label = "Name", required = true)
      @template.form.input(form = form, name = "color", label = "Colour", type = "color")
    </div>
    <div class="actions"><button class="primary">Add tag</button></div>
  </form>
`)
