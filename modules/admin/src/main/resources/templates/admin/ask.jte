@import static dev.reinhardt.i18n.I18n.text
@param dev.reinhardt.admin.view.AskView view
<form class="edit" method="post" action="${view.action()}" enctype="multipart/form-data" novalidate>
  @for(var alert : view.alerts())<p class="notice error" role="alert">${alert}</p>@endfor
  <div class="card fields">
    <p class="help">${view.summary()}</p>
    ${view.fields()}
  </div>
  <div class="submit">
    <button class="primary">${view.button()}</button>
    <a class="button" href="${view.cancelUrl()}">${text("Cancel")}</a>
  </div>
</form>
