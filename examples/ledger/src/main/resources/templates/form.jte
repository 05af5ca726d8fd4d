@param String title
@param dev.reinhardt.forms.BaseForm form
@template.layout(title = title, content = @`
  <form class="card" method="post">
    ${form.html()}
    <button>Save</button>
  </form>
`)
