@import dev.loopdesk.platform.web.Form
@param Form form
@param String name
@param String question
<%-- Stands in for a field whose value waits to be confirmed, and is not at fault. --%>
<input type="hidden" name="${name}" value="${form.value(name)}">
@template.form.was(form = form, name = name)
<p class="notice warn" id="question"><strong>${question}</strong> ${form.error(name)}</p>
