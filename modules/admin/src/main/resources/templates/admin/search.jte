@import static dev.reinhardt.i18n.I18n.text
@param String search
@param java.util.List<dev.reinhardt.admin.view.RowGroup> groups
@param dev.reinhardt.admin.view.Later later
<form class="filters" role="search">
  <div class="search">
    <input id="q" type="search" name="q" value="${search}" maxlength="200" aria-label="${text("Search everything")}">
    <button>${text("Search")}</button>
  </div>
</form>
<div class="found">
  @for(var group : groups)
    @template.admin.group(group)
  @else
    @if(!search.isEmpty())<p class="card empty">${text("Nothing matches.")}</p>@endif
  @endfor
  @template.admin.later(later)
</div>
