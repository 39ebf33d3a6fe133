@import java.util.List
@param List<String> keys
<details class="quiet keys">
  <summary data-key="?">Keyboard shortcuts</summary>
  <ul>
    @for(var key : keys)
      <li><kbd>${key.substring(0, key.indexOf(' '))}</kbd>${key.substring(key.indexOf(' '))}</li>
    @endfor
  </ul>
  <label class="check"><input type="checkbox" id="shortcuts-on" checked>Use single-key shortcuts</label>
</details>
