import { relationships, zip } from './write.ts';

export const vsdx = (): Buffer =>
  zip({
    'visio/document.xml': '<VisioDocument/>',
    'visio/comments.xml': '<Comments><CommentEntry PageID="7">Too small?</CommentEntry></Comments>',
    'visio/masters/masters.xml': '<Masters><Master ID="2"><Rel r:id="MASTER"/></Master></Masters>',
    'visio/masters/_rels/masters.xml.rels': relationships(['master', 'master1.xml']).replace(/Id="\w+"/, 'Id="MASTER"'),
    'visio/masters/master1.xml':
      '<MasterContents><Shapes><Shape ID="5"><Text>Pump</Text></Shape></Shapes></MasterContents>',
    'visio/pages/pages.xml':
      '<Pages><Page ID="0" Name="Cover"/><Page ID="7" Name="Dock"><Rel r:id="PAGE"/></Page></Pages>',
    'visio/pages/_rels/pages.xml.rels': relationships(['page', 'page1.xml']).replace(/Id="\w+"/, 'Id="PAGE"'),
    'visio/pages/page1.xml': `<PageContents><Shapes><Shape ID="1" Master="2"/>
      <Shape ID="2" Master="2"><Text><cp IX="0"/>Slu<cp IX="1"/>ice\n</Text><Section N="Property">
      <Row><Cell N="Value" V="Ada" U="STR"/><Cell N="Label" V="Owner"/></Row>
      <Row><Cell N="Value" V="2015-06-02T00:00:00" U="DATE"/></Row><Row><Cell N="Value" V="0" F="No Formula"/></Row></Section></Shape></Shapes></PageContents>`,
  });
