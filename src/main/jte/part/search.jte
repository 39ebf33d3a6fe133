@import dev.loopdesk.platform.web.Form
@import gg.jte.Content
@param Form form
@param String name = "q"
@param String hint
@param Content more = null
<form class="row filters" method="get" role="search">
  <input type="search" name="${name}" value="${form.value(name)}" placeholder="${hint}" aria-label="Search"
      data-key="/">
  ${more}
  <button>Search</button>
</form>
