@import dev.loopdesk.sla.HolidayPreview
@import dev.loopdesk.platform.web.Form
@param Form form
@param String calendarId
@param HolidayPreview preview
@template.layout.admin(title = "Which days are you closed?", form = form, content = @`
  <form class="card stack" method="post" action="/admin/calendars/${calendarId}/holidays">
    @template.form.csrf()
    <input type="hidden" name="previewed" value="true">
    <p class="muted">Days that the file calls observances are not ticked. Nothing has been added yet.</p>
    @for(var event : preview.events())
      <label class="check">
        <input type="checkbox" name="days[]" value="${String.join("\n", event.holidays())}"
            checked="${event.isDayOff()}">
        <span>
          <bdi>${event.name()}</bdi>
          <span class="hint">
            ${event.holidays().get(0).split(" ", 2)[0].replace("--", "Every year on ")}
            @if(event.holidays().size() > 1)and ${event.holidays().size() - 1} more@endif
            @if(!event.isDayOff())· observance@endif
          </span>
        </span>
      </label>
    @endfor
    @if(!preview.leftOut().isEmpty())
      <h2>Left out</h2>
      <ul>
        @for(var reason : preview.leftOut())
          <li dir="auto">${reason}</li>
        @endfor
      </ul>
    @endif
    <div class="actions">
      <button class="primary">Add the ticked days</button>
      <a href="/admin/calendars/${calendarId}">Cancel</a>
    </div>
  </form>
`)
