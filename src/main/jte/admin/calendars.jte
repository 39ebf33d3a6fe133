@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.sla.BusinessCalendar
@import dev.loopdesk.sla.OpeningHours
@import java.time.DayOfWeek
@import java.time.ZonedDateTime
@import java.time.format.DateTimeFormatter
@import java.time.format.TextStyle
@import java.util.List
@import java.util.Locale
@param Form form
@param List<BusinessCalendar.View> calendars
@param String chosenId = null
@param ZonedDateTime dueAt = null
!{var path = "/admin/calendars" + (chosenId == null ? "" : "/" + chosenId);}
@template.layout.admin(title = "Calendars", form = form, content = @`
  @if(calendars.isEmpty())
    <p class="notice">
      All hours count until a <a href="/admin/sla-policies">policy</a> names a calendar. Add your opening hours here.
    </p>
  @elseif(chosenId == null)
    <table class="list">
      <thead>
        <tr>
          <th>Calendar</th>
          <th>Time zone</th>
          <th>Holidays</th>
        </tr>
      </thead>
      <tbody>
        @for(var calendar : calendars)
          <tr>
            <td class="lead"><a href="/admin/calendars/${calendar.id()}" dir="auto">${calendar.name()}</a></td>
            <td>${calendar.timezone()}</td>
            <td data-label="Holidays">${calendar.holidays().size()}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
  @if(dueAt != null)
    <p class="notice good" role="status">
      It would be due on ${DateTimeFormatter.ofPattern("EEEE d MMMM yyyy, HH:mm z", Locale.ENGLISH).format(dueAt)}.
      Nothing is saved yet.
    </p>
  @endif
  <form class="card stack" method="post" action="${path}">
    <h2>${chosenId == null ? "New calendar" : "Edit calendar"}</h2>
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "name", label = "Name", required = true)
      @template.form.zone(form = form)
    </div>
    <fieldset>
      <legend>Opening hours <span class="hint">Such as 09:00-13:00, 14:00-18:00. An empty day is closed.</span></legend>
      <div class="columns">
        @for(var day : DayOfWeek.values())
          @template.form.input(
            form = form,
            name = "hours." + OpeningHours.DAYS.get(day.getValue() - 1),
            label = day.getDisplayName(TextStyle.FULL, Locale.ENGLISH))
        @endfor
      </div>
    </fieldset>
    @template.form.textarea(
      form = form,
      name = "holidays",
      label = "Holidays",
      hint = "One on each line, such as 2027-03-26 Good Friday, or --12-25 Christmas for every year.")
    <div class="actions">
      <button class="primary">Save calendar</button>
      @if(chosenId != null)
        <a href="/admin/calendars">All calendars</a>
        <button class="danger end" formaction="${path}/delete" data-confirm="Delete the calendar?">Delete</button>
      @endif
    </div>
    <h2>Try these hours</h2>
    <div class="row">
      @template.form.input(
        form = form,
        name = "start",
        label = "A ticket comes at",
        type = "datetime-local",
        hint = "In the calendar's zone. Empty for now.")
      @template.form.input(form = form, name = "minutes", label = "With a target of (minutes)")
    </div>
    <div class="actions"><button name="preview" value="true" formnovalidate>Preview the deadline</button></div>
  </form>
  @if(chosenId != null)
    <form class="card stack" method="post" action="${path}/holidays" enctype="multipart/form-data">
      @template.form.csrf()
      @template.form.input(
        form = form,
        name = "file",
        label = "Import holidays",
        type = "file",
        keeps = false,
        hint = "An .ics file from Google Calendar or Outlook. Next you choose among its whole-day events.")
      <div class="actions"><button>Import</button></div>
    </form>
  @endif
`)
