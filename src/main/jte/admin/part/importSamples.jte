@import dev.loopdesk.imports.ImportPreview
@import java.util.List
@param List<ImportPreview.Sample> samples
@if(!samples.isEmpty())
  <h2 id="preview">Preview</h2>
  @for(var sample : samples)
    <article class="card stack">
      <h3 dir="auto">${sample.subject()}</h3>
      <dl class="columns">
        @for(var fact : sample.facts().entrySet())
          <div>
            <dt class="hint" dir="auto">${fact.getKey()}</dt>
            <dd class="as-typed" dir="auto">${fact.getValue()}</dd>
          </div>
        @endfor
      </dl>
      @for(var message : sample.messages())
        <div>
          <strong dir="auto">${message.author()}</strong>
          @if(message.isInternal())<span class="badge warn">Note</span>@endif
          @if(message.at() != null)
            <span class="muted">@template.part.time(at = message.at(), relative = false)</span>
          @endif
          <p class="as-typed" dir="auto">${message.text()}</p>
          @if(!message.files().isEmpty())
            <p class="hint" dir="auto">Files: ${String.join(", ", message.files())}</p>
          @endif
        </div>
      @endfor
    </article>
  @endfor
@endif
