@import dev.loopdesk.imports.ImportPreview
@import dev.loopdesk.imports.Targets
@import dev.loopdesk.imports.Topic
@import dev.loopdesk.imports.web.MappingForm
@import dev.loopdesk.platform.web.Form
@import java.util.List
@param Form form
@param List<ImportPreview.Value> values
@param Targets targets
@for(var topic : Topic.values())
  !{var own = values.stream().filter(value -> value.topic() == topic).toList();}
  !{var options = targets.options(topic);}
  @if(!own.isEmpty())
    <table class="list mapping">
      <thead>
        <tr>
          <th>${topic.label()} at the source</th>
          <th>Tickets</th>
          <th>Becomes</th>
        </tr>
      </thead>
      <tbody>
        @for(var value : own)
          !{var name = MappingForm.nameOf(value);}
          <tr>
            <td class="lead" data-label="${topic.label()}">
              <label for="${name}" dir="auto">${value.value()}</label>
              @if(value.target() == null)
                <span class="badge warn">Choose</span>
              @endif
              @if(!value.example().isEmpty())
                <span class="hint">Such as <bdi>${value.example()}</bdi></span>
              @endif
            </td>
            <td data-label="Tickets">${value.count()}</td>
            <td>
              <select id="${name}" name="${name}">
                @if(value.target() == null)
                  <option value="">Refuse these tickets</option>
                @endif
                @for(var option : options)
                  @template.form.option(form = form, name = name, value = option.id(), label = option.name())
                @endfor
              </select>
            </td>
          </tr>
        @endfor
      </tbody>
    </table>
  @endif
@endfor
