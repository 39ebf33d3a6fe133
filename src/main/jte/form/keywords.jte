@import dev.loopdesk.platform.Keyword
@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param Keyword[] choices
@for(var choice : choices)
  <option value="${choice.key()}" selected="${form.has(name, choice.key())}">${choice.label()}</option>
@endfor
