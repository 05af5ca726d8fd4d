@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.JobView view
!{boolean ended = view.state().equals("done") || view.state().equals("failed");}
<div class="edit" role="status">
  <div class="card fields" id="job" data-state="${view.state()}" data-later>
    <p class="lines-kept ${ended ? view.state().equals("done") ? "notice success" : "notice error" : ""}">${view.message()}</p>
    @if(!ended)
      @if(view.total() > 0)
        <progress value="${view.done()}" max="${view.total()}" aria-label="${text("Progress")}"></progress>
      @else
        <progress aria-label="${text("Progress")}"></progress>
      @endif
    @endif
    <div class="tools">
      @if(!view.downloadUrl().isEmpty())<a class="button primary" href="${view.downloadUrl()}">${text("Download")}</a>@endif
      @if(!ended)<noscript><a class="button" href="">${text("Refresh")}</a></noscript>@endif
      <a class="button" href="${view.backUrl()}">${text("Back to the list")}</a>
    </div>
  </div>
</div>
