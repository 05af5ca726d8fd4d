@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.Later later
<div id="later" data-later data-url="${later.url()}">
  @if(later.incomplete())<p class="help">${text("Some figures or results are left out, because they took too long or failed.")}</p>@endif
  @if(!later.url().isEmpty())<noscript><p><a href="${later.url()}">${text("Show counts and totals")}</a></p></noscript>@endif
</div>
