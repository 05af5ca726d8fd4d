@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.RowGroup group
<section class="card group">
  <h2>${group.title()} @if(!group.count().isEmpty())<span class="flag">${group.count()}</span>@endif</h2>
  @if(!group.some().isEmpty())<ul>@for(var link : group.some())<li>@template.admin.link(link)</li>@endfor</ul>@endif
  @if(!group.url().isEmpty() || !group.addUrl().isEmpty())
    <div class="tools">
      @if(!group.url().isEmpty() && !group.count().equals("0"))<a class="button small" href="${group.url()}" aria-label="${text("Show all")}: ${group.title()}">${text("Show all")}</a>@endif
      @if(!group.addUrl().isEmpty())<a class="button small" href="${group.addUrl()}" aria-label="${text("Add")}: ${group.title()}">${text("Add")}</a>@endif
    </div>
  @endif
</section>
