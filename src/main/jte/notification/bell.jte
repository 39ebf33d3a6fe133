@import dev.loopdesk.notification.Delivery
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Page
@param Paged<Delivery.View> notices
@template.layout.page(title = "Notifications", width = "narrow", content = @`
  <div class="heading">
    <h1>Notifications</h1>
    <form class="actions" method="post" action="/notifications/read">
      @template.form.csrf()
      <a href="/account/notifications">Preferences</a>
      @if(Page.current().unread() > 0)
        <button>Mark all read</button>
      @endif
    </form>
  </div>
  @if(notices.data().isEmpty())
    <div class="card empty">
      <h2>Nothing yet</h2>
      <p class="muted">News about <a href="/tickets">your tickets</a> appears here.</p>
    </div>
  @else
    <table class="list">
      <thead>
        <tr>
          <th>What</th>
          <th>When</th>
        </tr>
      </thead>
      <tbody>
        @for(var notice : notices.data())
          <tr class="${notice.readAt() == null ? "unread" : null}">
            <td class="lead">
              <button class="link" form="open" formaction="/notifications/${notice.id()}/open" dir="auto">
                ${notice.subject()}@if(notice.readAt() == null)<span class="unseen"> (unread)</span>@endif
              </button>
            </td>
            <td class="muted">@template.part.time(at = notice.createdAt(), relative = true)</td>
          </tr>
        @endfor
      </tbody>
    </table>
    <form id="open" method="post" hidden>@template.form.csrf()</form>
  @endif
  @template.part.pager(list = notices)
`)
