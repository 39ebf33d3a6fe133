@import dev.loopdesk.notification.Delivery
@import dev.loopdesk.notification.webhook.Subscription
@import dev.loopdesk.platform.paging.Paged
@import dev.loopdesk.platform.web.Form
@import dev.loopdesk.ticket.TicketEvent
@import java.util.List
@param Form form
@param List<Subscription.View> webhooks = List.of()
@param Subscription.View chosen = null
@param Paged<Delivery.View> deliveries = null
@param String secret = null
!{var path = chosen == null ? "/admin/webhooks" : "/admin/webhooks/" + chosen.id();}
@template.layout.admin(title = chosen == null ? "Webhooks" : chosen.name(), form = form, content = @`
  @if(secret != null)
    <div class="card attention">
      @template.part.copyable(
        id = "new-secret", label = "The signing secret. Copy it now: it is not shown again.", value = secret)
    </div>
  @endif
  @for(var webhook : webhooks)
    <div class="card heading">
      <p>
        <a href="/admin/webhooks/${webhook.id()}" dir="auto">${webhook.name()}</a>
        <span class="hint">${String.join(", ", webhook.events()).replace("*", "All but notes")}</span>
      </p>
      <span class="badge ${webhook.active() ? "good" : "warn"}">${webhook.active() ? "Active" : "Paused"}</span>
    </div>
  @endfor
  <form class="card stack" method="post" action="${path}">
    @if(chosen == null)
      <h2>New webhook</h2>
      <p class="muted">Loopdesk posts each event to your URL, signed by the Standard Webhooks specification.</p>
    @endif
    @template.form.csrf()
    <div class="row">
      @template.form.input(form = form, name = "url", label = "URL", required = true)
      @template.form.input(form = form, name = "name", label = "Name (optional)")
    </div>
    @template.form.input(
      form = form,
      name = "secret",
      label = "Your own secret (optional)",
      type = "password",
      autocomplete = "new-password",
      keeps = false,
      hint = chosen == null ? "Leave it empty to have one made." : "Leave it empty to keep the present one.")
    <fieldset>
      <legend>Events</legend>
      <input type="hidden" name="events[]" value="">
      <div class="columns">
        @template.form.tick(form = form, name = "events[]", value = "*", label = "All but notes")
        @for(var type : TicketEvent.Type.OFFERED)
          @template.form.tick(form = form, name = "events[]", value = type.key(), label = type.key())
        @endfor
      </div>
      @template.form.afterTicks(form = form, name = "events[]")
    </fieldset>
    @if(chosen != null)
      @template.form.checkbox(
        form = form, name = "active", label = "Active", hint = "While it is paused, deliveries wait.")
    @endif
    <div class="actions">
      <button class="primary">${chosen == null ? "Add webhook" : "Save"}</button>
      @if(chosen != null)
        <button formaction="${path}/rotate" data-confirm="Make a new secret? The old one signs as well for 24 hours.">
          Rotate secret
        </button>
        <button class="danger end" formaction="${path}/delete" data-confirm="Delete this webhook?">Delete</button>
      @endif
    </div>
  </form>
  @if(chosen != null)
    <form class="heading" method="post" action="${path}/sample">
      <h2>Deliveries</h2>
      @template.form.csrf()
      <span class="row tight">
        <select name="event" aria-label="Event">
          @for(var type : TicketEvent.Type.OFFERED)
            <option>${type.key()}</option>
          @endfor
        </select>
        <button>Send sample</button>
      </span>
    </form>
    @if(deliveries.data().isEmpty())
      <p class="notice">None yet. Send a sample to try your endpoint.</p>
    @else
      @template.admin.part.deliveries(deliveries = deliveries)
    @endif
  @endif
`)
