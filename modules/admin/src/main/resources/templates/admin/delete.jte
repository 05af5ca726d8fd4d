@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.middleware.security.Csrf
@param dev.reinhardt.admin.view.DeleteView view
<form class="edit" method="post">
  ${Csrf.field()}
  @if(view.obstacles().isEmpty())
    @template.admin.rows(text("These will be deleted"), view.deleted())
    @template.admin.rows(text("These will lose their reference"), view.cleared())
    @for(var input : view.hidden())<input type="hidden" name="${input.getKey()}" value="${input.getValue()}">@endfor
  @else
    @template.admin.rows(text("What is in the way"), view.obstacles())
  @endif
  <div class="submit">
    @if(view.obstacles().isEmpty())<button class="primary danger">${text("Delete")}</button>@endif
    <a class="button" href="${view.backUrl()}">${text("Go back")}</a>
  </div>
</form>
