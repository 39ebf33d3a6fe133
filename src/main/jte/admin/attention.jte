@import dev.loopdesk.attention.Attention
@import dev.loopdesk.attention.AttentionKind
@import java.util.List
@param List<Attention.Entry> entries
@template.layout.admin(title = "Needs attention", content = @`
  @if(entries.isEmpty())
    <div class="card empty">
      <h2>Nothing needs you</h2>
      <p class="muted">
        A dead mailbox or mail server, parked mail, a stopped sync, a failing webhook, a disabled plugin or a stuck
        process appears here. <a href="/account/notifications">Add a channel beside mail</a> to hear of it when mail is
        down.
      </p>
    </div>
  @endif
  @for(var entry : entries)
    <section class="card stack trouble">
      <div class="heading">
        <h2>${entry.title()}</h2>
        <span class="hint">began @template.part.time(at = entry.since(), relative = true)</span>
      </div>
      <p class="text" dir="auto">${entry.summary()}</p>
      @if(entry.kind() != AttentionKind.BACKGROUND_WORK)
        <div class="actions"><a class="button" href="${entry.url()}">Look into it</a></div>
      @endif
    </section>
  @endfor
`)
