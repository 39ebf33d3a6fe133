@import dev.loopdesk.catalog.CustomField
@import dev.loopdesk.catalog.FieldSet
@import dev.loopdesk.platform.web.Form
@param Form form
@param FieldSet.Filled field
!{var definition = field.definition();}
!{var name = field.inputName();}
!{var type = definition.type();}
@if(definition.archived())
  <p><span class="hint">${definition.label()} (archived)</span>${field.text()}</p>
@elseif(type == CustomField.Kind.CHECKBOX)
  @template.form.checkbox(form = form, name = name, label = definition.label())
@elseif(type == CustomField.Kind.LONG_TEXT)
  @template.form.textarea(form = form, name = name, label = definition.label(), rows = 3)
@elseif(type == CustomField.Kind.SELECT)
  @template.form.select(form = form, name = name, label = definition.label(), options = @`
    <option value="">None</option>
    @for(var option : definition.options())
      @template.form.option(form = form, name = name, value = option.id(), label = option.label())
    @endfor
  `)
@elseif(type == CustomField.Kind.MULTI_SELECT)
  <fieldset>
    <legend>${definition.label()}</legend>
    <input type="hidden" name="${name}" value="">
    @for(var option : definition.options())
      @template.form.tick(form = form, name = name, value = option.id(), label = option.label())
    @endfor
    @template.form.afterTicks(form = form, name = name)
  </fieldset>
@else
  @template.form.input(
    form = form,
    name = name,
    label = definition.label(),
    hint = type == CustomField.Kind.DATE
        ? "Such as 2027-01-31."
        : type == CustomField.Kind.URL ? "Starting with https://" : null)
@endif
